import pytest

from gcbench.moves import loop
from gcbench.moves.level_tables import MAX_COLORS


@pytest.fixture(params=["levels", "bytes", "tree"])
def bitsets(request, monkeypatch):
    """Chooses the table, whichever would suit the graph."""
    monkeypatch.setattr(
        loop, "suits_levels", lambda graph, k: request.param == "levels" and k <= MAX_COLORS
    )
    return request.param != "tree"
