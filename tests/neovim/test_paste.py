import json

from tests.neovim.test_neovim import run_neovim
from tests.support.datasets import HEAD


def test_pasted_cells_become_lists_from_where_the_paste_leaves_the_cursor(tmp_path):
    pastes = [
        {
            "after": "name: west\\n    flow_profile:",
            "cells": "Last (MW)\r\n-1,5\r\n-2\r\n-3\r\n",
            "called": "column",
        },
        {"after": "availability:", "cells": "90%\t80%\t70,5%\r\n", "called": "row"},
    ]
    (tmp_path / "pastes.json").write_text(json.dumps(pastes))
    text = (
        f"# cesm: partial\n{HEAD}balance:\n  - name: west\n    flow_profile: <1>\n    description: West\n"
        "unit:\n  - name: mill\n    availability: <2>\n    description: Mill\n"
    )
    result = run_neovim(tmp_path, "paste", text.replace("<1>", "").replace("<2>", ""))
    assert result == text.replace("<1>", "[-1.5, -2, -3]").replace("<2>", "[90, 80, 70.5]")
