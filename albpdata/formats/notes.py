"""Remarks on how a file was read that call for no action. The command line prints them."""

import logging

LOGGER = logging.getLogger("albpdata.reading")


def note(message: str) -> None:
    LOGGER.info("%s", message)
