"""Each group measures its rivals, and gives rows of the table: what, the figure, and its target if any."""

import os
import subprocess
import sys
from collections import Counter
from functools import partial

from tests.benchmarks import workloads
from tests.benchmarks.timing import of_calls, of_process, side_by_side
from xlcalc.functions import FUNCTIONS, call
from xlcalc.templates import NAMES

XLCALC = (sys.executable, "-m", "xlcalc")
# xlwings loads these if it finds them. The peers bring them; an xlcalc user need not have them.
WITHOUT_EXTRAS = "import sys; sys.modules.update(pandas=None, matplotlib=None, plotly=None); "
FIRST_CELL = "ANCHOR_TAU(30, 16, 2, 250, 400, 32, 32, 200)"


class Bench:
    def __init__(self, scratch, most_rounds, clock):
        self.scratch, self._most_rounds, self._clock = scratch, most_rounds, clock

    def costs(self, rounds, **rivals):
        return side_by_side(min(rounds, self._most_rounds), **rivals)

    def time(self, cost):
        return getattr(cost, self._clock)

    def times(self, rounds, **rivals):
        return {name: self.time(cost) for name, cost in self.costs(rounds, **rivals).items()}

    def sample(self, template):
        path = self.scratch / f"{template}.xlsx"
        if not path.exists():
            subprocess.run([*XLCALC, "new", template, path], check=True, capture_output=True)
        return path

    def recalc(self, book):
        return of_process(*XLCALC, "recalc", book, "-o", self.scratch / "out.xlsx", "--overwrite")

    def convert(self, book):
        profile = f"-env:UserInstallation={(self.scratch / 'profile').as_uri()}"
        folder = self.scratch / "converted"
        return of_process("soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder, book)

    def schedule(self, name, count, **kind):
        workloads.write_schedule(path := self.scratch / f"{name}.xlsx", count, **kind)
        return path


def functions(bench):
    from tests.benchmarks import peers

    rotation, bond = partial(call, "ROT_CAPACITY"), partial(call, "ANCHOR_TAU")
    hinges, anchorages = workloads.hinges(1000), workloads.anchorages(10_000)
    for function, rows in ((rotation, hinges), (bond, anchorages)):
        assert all(isinstance(value, float) for (value,) in function(*workloads.as_ranges(rows)))
    # A peer that gave up early would look fast.
    moments = [peers.opensees(), peers.structuralcodes(), peers.concreteproperties()]
    assert max(moments) < 1.1 * min(moments), moments

    unit = of_calls(peers.opensees, [()] * 200)
    times = bench.times(
        7,
        unit=unit,
        hinge=of_calls(rotation, hinges[:48]),
        hinges=of_calls(rotation, [workloads.as_ranges(hinges)]),
        anchorage=of_calls(bond, anchorages[:100]),
        anchorages=of_calls(bond, [workloads.as_ranges(anchorages)]),
    )
    units = {name: each / times["unit"] for name, each in times.items()}
    yield "One unit: openseespy, in ms", 1000 * times["unit"]
    yield "`ROT_CAPACITY`, a single call, in units", units["hinge"], 15
    yield "`ROT_CAPACITY`, a row of 1,000, in units", units["hinges"] / len(hinges), 1
    yield "`ANCHOR_TAU`, a single call, in units", units["anchorage"], 5
    yield "`ANCHOR_TAU`, a row of 10,000, in units", units["anchorages"] / len(anchorages), 0.25
    for peer in (peers.structuralcodes, peers.concreteproperties):
        times = bench.times(1, unit=unit, peer=of_calls(peer, [()]))
        yield f"{peer.__name__}, one moment–curvature curve, in units", times["peer"] / times["unit"]


def limits(bench):
    """All three get the same hinges, of the one steel that has a critical ratio."""
    names = [argument.name for argument in FUNCTIONS["ROT_CAPACITY"].arguments]
    hinges = [
        dict(zip(names, row, strict=False)) | {"rotation": 0.01, "steel": "HR"}
        for row in workloads.hinges(16)
    ]
    compared = ("ROT_CAPACITY", "ROT_OMEGA_CRIT", "ROT_OMEGA_MAX")

    def arguments(name, hinge):
        return [hinge.get(argument.name) for argument in FUNCTIONS[name].arguments]

    # A refusal would look fast.
    assert all(type(call(name, *arguments(name, each))) is float for name in compared for each in hinges)
    # They take turns on each hinge, since the machine's speed changes within a second.
    times = Counter()
    for each in hinges:
        rivals = {name: of_calls(partial(call, name), [arguments(name, each)]) for name in compared}
        times.update(bench.times(9, **rivals))
    for name in compared[1:]:
        yield f"`{name}` / `ROT_CAPACITY`, a single call", times[name] / times["ROT_CAPACITY"], 5


def recalc(bench):
    for template in (name for name in NAMES if name in ("beam", "continuous_beam")):
        book = bench.sample(template)
        times = bench.times(5, ours=bench.recalc(book), theirs=bench.convert(book))
        yield f"`recalc` of `{template}` / LibreOffice", times["ours"] / times["theirs"], 1


def batch(bench):
    beam, counts, rivals = bench.sample("beam"), {"few": 4, "many": 24}, {}
    # Two, so that every worker has had its first case among the few.
    cores = ",".join(map(str, sorted(os.sched_getaffinity(0))[:2]))
    for name, count in counts.items():
        workloads.write_beams(cases := bench.scratch / f"{name}.csv", count)
        command = (*XLCALC, "batch", beam, cases, "-o", bench.scratch / name, "--overwrite")
        rivals[name] = of_process("taskset", "-c", cores, *command)
    cost = bench.costs(3, one=bench.recalc(beam), **rivals)
    further = (cost["many"].processor - cost["few"].processor) / (counts["many"] - counts["few"])
    yield "A further beam in a `batch` / its `recalc`, processor time", further / cost["one"].processor, 0.25


def new(bench):
    for template in NAMES:
        command = (*XLCALC, "new", template, bench.scratch / "new.xlsx", "--overwrite")
        times = bench.times(
            3,
            usual=of_process(*command, XLCALC_CACHE=str(bench.scratch / "cache")),
            first=of_process(*command, XLCALC_CACHE=""),
            recalc=bench.recalc(bench.sample(template)),
        )
        yield f"`new {template}` / its `recalc`", times["usual"] / times["recalc"], 1.5
        yield "The same, the very first time", times["first"] / times["recalc"]


def rows(bench):
    cost = bench.costs(
        9,
        small=bench.recalc(bench.schedule("small", 1000)),
        large=bench.recalc(bench.schedule("large", 10_000)),
        theirs=bench.convert(bench.schedule("pasted", 10_000, pasted=True)),
    )
    times = {name: bench.time(each) for name, each in cost.items()}
    yield "10,000 rows / LibreOffice with pasted results", times["large"] / times["theirs"], 2
    yield "10,000 rows, peak memory in MB", cost["large"].megabytes, 400
    yield "10,000 rows / 1,000 rows, time", times["large"] / times["small"], 10
    yield "10,000 rows / 1,000 rows, memory", cost["large"].megabytes / cost["small"].megabytes, 10


def chain(bench):
    times = bench.times(
        3,
        chained=bench.recalc(bench.schedule("chained", 2000, chained=True)),
        independent=bench.recalc(bench.schedule("independent", 2000)),
    )
    yield (
        "2,000 rows that each use the row before / independent rows",
        times["chained"] / times["independent"],
    )


def start(bench):
    def python(code):
        return of_process(sys.executable, "-c", WITHOUT_EXTRAS + code)

    times = bench.times(
        15,
        ours=python("import xlcalc.udfs"),
        called=python(f"import xlcalc.udfs; xlcalc.udfs.{FIRST_CELL}"),
        theirs=python("import xlwings, numpy"),
    )
    yield "`import xlcalc.udfs` / xlwings and numpy", times["ours"] / times["theirs"], 1.5
    yield "The same with the first `ANCHOR_TAU` call", times["called"] / times["theirs"], 1.5


GROUPS = {group.__name__: group for group in (functions, limits, recalc, batch, new, rows, chain, start)}
