"""Text files as people really save them."""

import codecs

from rules.errors import Refusal

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decode(data: bytes) -> str:
    """Read UTF-8, UTF-16 or Windows text, with any byte-order mark dropped and every line ended by a newline."""
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError as error:
        raise Refusal(f"The file isn't readable text at byte {error.start}. Save it as UTF-8.") from None
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(data: bytes) -> str:
    if marked := next((name for mark, name in _MARKS.items() if data.startswith(mark)), None):
        return marked
    if data.count(0) * 4 > len(data):  # Latin text in UTF-16 is half zeros
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        if data.decode("utf-8", "ignore").isascii():  # else it is damaged UTF-8, which a code page would misread
            return "cp1252"
    return "utf-8"
