"""What MkDocs does to the pages of the manual."""

import re

import albpdata
import albpdata.checker
import albpdata.model

_OUTSIDE_LINK = re.compile(r"\[([^\]]+)\]\(\.\./[^)]*\)")


def on_page_markdown(markdown: str, **_: object) -> str:
    """Links to the repository's other folders become text, and the API lists its public names."""
    elsewhere = {*albpdata.model.__all__, *albpdata.checker.__all__}
    own = [name for name in albpdata.__all__ if name not in elsewhere]
    own.sort(key=lambda name: name[0].isupper())
    listing = f"::: albpdata\n    options:\n      members: [{', '.join(own)}]\n"
    return _OUTSIDE_LINK.sub(r"\1", markdown).replace("::: albpdata\n", listing)
