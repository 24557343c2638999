"""A report's page as a part of a notebook's."""

import re

#: It is doubled, so that its rules outweigh the notebook's own for tables.
_SCOPE = ".leastcore-report.leastcore-report"
_FITTING = f"""
{_SCOPE} {{ margin: 0; padding: 12px 20px; }}
{_SCOPE} h1 {{ font-size: 1.3em; }}
{_SCOPE} table {{ margin: 0; font-size: inherit; color: inherit; table-layout: auto; }}
{_SCOPE} tbody tr:nth-child(odd) {{ background: none; }}
{_SCOPE} dt, {_SCOPE} dd {{ float: none; width: auto; padding: 0; }}
{_SCOPE} pre {{ color: inherit; background: none; }}
{_SCOPE} .rows {{ max-height: 32em; overflow-y: auto; }}
"""


def _scoped(rule: str) -> str:
    selectors, _, rest = rule.partition("{")
    names = (name.strip() for name in selectors.split(","))
    return f"{', '.join(_SCOPE if name == 'body' else f'{_SCOPE} {name}' for name in names)} {{{rest}"


def fragment_of(page: str) -> str:
    """The page's body, with its style kept from the rest of the notebook. The page has one rule a line."""
    style = page.partition("<style>")[2].partition("</style>")[0]
    body = page.partition("<body>")[2].rpartition("</body>")[0]
    rules = [_scoped(rule) for rule in style.splitlines() if re.match(r"[^@\s]", rule)]
    sheet = "\n".join(rules) + _FITTING
    # MathJax would take what stands between two dollar signs for a formula.
    return f'<style>{sheet}</style><div class="leastcore-report tex2jax_ignore mathjax_ignore">{body}</div>'
