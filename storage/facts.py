"""What the bot remembers about itself, such as which commands it last synced."""

from sqlalchemy import Connection, select

from storage.tables import facts


def recall(connection: Connection, name: str) -> str | None:
    value: str | None = connection.scalar(select(facts.c.value).where(facts.c.name == name))
    return value


def remember(connection: Connection, name: str, value: str) -> None:
    connection.execute(facts.delete().where(facts.c.name == name))
    connection.execute(facts.insert().values(name=name, value=value))
