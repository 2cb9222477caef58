"""One character as people might bring her, and what reading such a file gives."""

import csv
import io

import openpyxl

from bot.files import reading
from rules.brp.sheet import BrpSheet

CHARACTERISTICS = {"STR": 12, "CON": 14, "SIZ": 13, "INT": 15, "POW": 11, "DEX": 13, "CHA": 10}
SKILLS = {"Spot": 45, "Fast Talk": 35, "Language (Võro)": 30}
ZOE = BrpSheet(name="Zoë", characteristics=CHARACTERISTICS, original=CHARACTERISTICS, skills=SKILLS)

PAIRS = [("Name", "Zoë"), *CHARACTERISTICS.items(), *SKILLS.items()]
TALL = [("Trait", "Value"), *PAIRS]
WIDE = list(zip(*PAIRS, strict=True))
BLOCK = "Zoë\nSTR 12 CON 14 SIZ 13 INT 15 POW 11 DEX 13 CHA 10\nSpot 45%, Fast Talk 35%, Language (Võro) 30%\n"


def table(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def workbook(change=lambda book: None, **sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(file)
    return file.getvalue()


def outcome(content, system="brp", filename="file", **options):
    data = content.encode() if isinstance(content, str) else content
    return reading.read(reading.Request(data, filename, system=system, **options)).outcome


def sheet(content, **options):
    return outcome(content, **options).sheet


def unread(content, **options):
    sections = outcome(content, **options).report.sections
    return [line for section in sections if section.title == "Not understood" for line in section.lines]
