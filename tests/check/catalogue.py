"""Every honest certificate and every forgery. Importing a module of forgeries adds to the two lists."""
import factor_forgeries  # noqa: F401
import family_forgeries  # noqa: F401
import field_forgeries  # noqa: F401
import radii_forgeries  # noqa: F401
import repeat_forgeries  # noqa: F401
import root_forgeries  # noqa: F401
import solution_forgeries  # noqa: F401
import subject_forgeries  # noqa: F401
import value_forgeries  # noqa: F401
from forgeries import FORGED, HONEST

__all__ = ["FORGED", "HONEST"]
