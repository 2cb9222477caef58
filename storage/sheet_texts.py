"""Reading a stored sheet. The latest few are remembered by their whole text, so none can ever be out of date."""

from collections import OrderedDict

from rules.sheet import Sheet

_MOST_KEPT = 64
_LONGEST_KEPT = 16_000

_kept: OrderedDict[tuple[type[Sheet], str], Sheet] = OrderedDict()


def read(kind: type[Sheet], text: str) -> Sheet:
    return _kept.get((kind, text)) or read_afresh(kind, text)


def read_afresh(kind: type[Sheet], text: str) -> Sheet:
    sheet = kind.model_validate_json(text)
    if len(text) <= _LONGEST_KEPT:
        _kept[kind, text] = sheet
        if len(_kept) > _MOST_KEPT:
            _kept.popitem(last=False)
    return sheet
