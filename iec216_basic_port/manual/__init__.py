"""The manual's pages, which are also the app's F1 help."""

from importlib.resources import files

PAGES = {
    "start": "A first job",
    "app": "Using the app",
    "tables": "Reading your own tables",
    "reports": "A report to sign",
    "simulation": "Planning and following a test",
    "property-curves": "Property curves",
    "relative": "A candidate against a reference",
    "batch-check": "Checking a batch, and failure rates",
    "compare": "The old program",
    "installing": "Installing, verifying and upgrading",
    "training": "Training",
    "commands": "Commands",
    "files": "Files and limits",
    "method": "The method",
    "other-data": "Other kinds of data",
    "accuracy": "How accurate the figures are",
    "writing-lessons": "Writing a lesson",
    "glossary": "Glossary",
    "api": "Python API",
    "evidence": "The evidence on accuracy",
    "speed": "Speed",
    "design": "Design",
}


def page(name: str) -> str:
    return (files(__package__) / f"{name}.md").read_text(encoding="utf-8")
