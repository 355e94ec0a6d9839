"""`gcbench check`"""

from gcbench.base.errors import InputError
from gcbench.base.wording import printable
from gcbench.cli.usage import Parser
from gcbench.config.plugins import load_plugins
from gcbench.engine.registry import Algorithm
from gcbench.plugins.registry import choose
from gcbench.runner.checking import check_component
from gcbench.runner.checking_algorithms import check_algorithm


def main(args: list[str]) -> int:
    parser = Parser("check")
    parser.add_argument("words", nargs="+", metavar="PLUGIN", help="or compile_plugins=false")
    words = parser.parse_args(args).words
    names = [word for word in words if not word.startswith("compile_plugins=")]
    defined, faults, compiled = load_plugins(names), 0, "compile_plugins=false" not in words
    if not defined:
        raise InputError(f"{' '.join(names)}: it defines no component, search or algorithm.")
    for (kind, name), made in defined.items():
        try:
            if isinstance(made, Algorithm):
                check_algorithm(made, compiled)
            else:
                check_component(choose(made, {}, compiled))
            print(printable(f"ok    {made.kind if isinstance(made, Algorithm) else kind} {name}"))
        except InputError as error:
            faults += 1
            print(printable(f"FAIL  {error}"))
    return int(faults > 0)
