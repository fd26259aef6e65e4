from tests.support.datasets import changed

WRONG = changed("sink: west", "sink: wset")
"""One error, at line 26, column 11."""
DOUBTFUL = changed("efficiency: 38", "efficiency: 0.38")
"""One warning."""
FIXABLE = changed("capacity: 50", "capacity: 5e1")
"""One finding, with a safe fix."""
WORKFLOW = "on: push\njobs:\n      test:   {runs-on: ubuntu-latest}\n"
EXTENSION = """\
id: https://example.org/ours
name: ours
imports: [linkml:types, cesm]
classes:
  Unit:
    attributes:
      backup: {range: Unit}
"""
