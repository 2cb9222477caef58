"""Settings, from the environment and then from `.env`."""

import io
from pathlib import Path

from dotenv import dotenv_values
from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, PydanticBaseSettingsSource, SettingsConfigDict

from bot import encoding
from rules.errors import Refusal


def data_folder() -> Path:
    return user_data_path("grognard", appauthor=False)


def sqlite_url(path: Path) -> str:
    return f"sqlite+aiosqlite:///{path}"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(frozen=True, extra="ignore", env_ignore_empty=True, str_strip_whitespace=True)

    discord_token: SecretStr | None = None
    database_url: str = Field(default_factory=lambda: sqlite_url(data_folder() / "grognard.db"))
    rate_limit: int = Field(default=30, ge=0)

    @field_validator("discord_token", mode="before")
    @classmethod
    def _as_pasted(cls, token: object) -> object:
        return token.strip(" \t\r\n\xa0\"'“”‘’").removeprefix("Bot ") or None if isinstance(token, str) else token

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        """`load` passes the file's values as arguments, and the environment wins over them."""
        return env_settings, init_settings


def load(file: Path = Path(".env")) -> Settings:
    try:
        text = encoding.decode(file.read_bytes()) if file.is_file() else ""
    except (Refusal, OSError) as problem:
        raise Refusal(f"{file} can't be read. {problem}") from None
    values = dotenv_values(stream=io.StringIO(text), interpolate=False)
    try:
        return Settings(**{name.lower(): value for name, value in values.items() if value})  # type: ignore[arg-type]
    except ValidationError as error:
        wrong = error.errors()[0]
        raise Refusal(f"The setting {str(wrong['loc'][0]).upper()} is wrong: {wrong['msg'].lower()}.") from None
