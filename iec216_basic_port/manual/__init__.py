"""The manual's pages, which are also the app's F1 help."""

from importlib.resources import files

PAGES = {
    "app": "Using the app",
    "commands": "Commands",
    "files": "Files and limits",
    "tables": "Reading your own tables",
    "reports": "A report to sign",
    "relative": "A candidate against a reference",
    "method": "The method",
    "other-data": "Other kinds of data",
    "property-curves": "Property curves",
    "accuracy": "How accurate the figures are",
    "compare": "The old program",
    "simulation": "Planning and following a test",
    "training": "Training",
    "glossary": "Glossary",
    "api": "Python API",
    "speed": "Speed",
    "design": "Design",
}


def page(name: str) -> str:
    return (files(__package__) / f"{name}.md").read_text(encoding="utf-8")
