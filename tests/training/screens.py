import re


def figures_in(text):
    """Each number as it is written."""
    return re.findall(r"(?<![\w.])\d+(?:\.\d+)?", text)
