"""Every honest certificate and every forgery. Each module of forgeries adds to the two lists as it is imported."""
import root_forgeries  # noqa: F401
from forgeries import FORGED, HONEST

__all__ = ["FORGED", "HONEST"]
