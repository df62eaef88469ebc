/** The rules and limits that end each command's help, and so its part of the reference. */
export const HELP_NOTES: Readonly<Record<string, string>> = {
  run: `
A bad instance does not stop a batch. One that the algorithm does not admit
counts as bad input.`,

  check: `
With --json, a line has name and valid, and then either error, or n, m, holes,
bottlenecks, overlapParts and algorithms. A bare shape has "bare": true, and 0
for the counts that concern a target. A team has agents.`,

  convert: `
--mirror and --rotate stand in for an agent with another compass. The turn is
about (0, 0). --scale keeps the holes. Its hexagons pack at a tilt, so the shape
turns a little.`,

  replay: `
A result line needs only actions, and for a team actors. If present, steps is
checked, and rounds must suffice for the steps. Agents that the instance lacks
are seated from seed. Pebbles are granted if algorithm or aid is "pebbles".

The goal is the one that the result or its algorithm names. The goal "own" needs
--algorithm with the module. No machine is run, so a goal that reads exit takes
the result's word for it. Without an exit or "halted": false, such a run cannot
be judged, and the status is 2.

A run belongs to the instance with its name, and an instance may have several.
Runs without a name are paired in order. So are all, with a note, if the files
share no name. Whatever is left over is named, with status 2.`,

  generate: `
A ring or honeycomb stays open if the supply is too small to close it. The seed
turns a coil or a stalk, and adds spokes or a fork. --bare gives the same tiles
and agent. --agents seats a team from each instance's seed.`,

  verify: `
--exhaustive counts up to translation, and takes instances with m > 0; for a
goal without a target, every shape and start. The paper excludes split overlaps.
Without --family, --random draws from the families blob to serrated-hole, and
those made for the algorithm. For a built-in algorithm it draws only instances
that are admitted. Those that a module's "admits" rules out are counted and
skipped. Neither --workers nor --shard changes the report.
--json has passed, instances, skipped (not admitted), failures, worst and any
answers. The table of worst runs names files in the system's temporary folder.

--hunt draws its first instances from the families, and then moves a tile, a
target node or an agent at a time. It stops at the first failure. If it is
interrupted, it saves the worst instance so far.

Shrinking takes away an agent, a row of the lattice, or a tile and a target
node, for as long as the instance fails in the same way. A connected overlap
stays connected, and a wrong answer keeps its answer.

If the machine or its goal throws, or the machine is refused during a run, the
work stops there, with status 2. That instance is shrunk and saved in place of
any earlier failure, as "rejected". The counts then cover only what has run, and
so depend on the number of shards.

--max-states bounds each worker's memory. An instance is also undecided if its
arrangements of tiles take more than 16 MB plus 64 bytes for each state allowed,
or 1 GB.

A shard takes targets in turn, or batches of 50 random instances. If its file is
there, it ends at once, and otherwise starts over.`,

  graph: `
Letter case and hyphens do not matter in a name. The paper's name alone means
the first such machine in the list. There, a + leads the machines that an
algorithm shares with one above it.

xstate is a module with one literal createMachine({...}), and json is the same
configuration, without the keys that only Stately's extractor needs. svg needs
no Graphviz. The whole of pebbles or bottleneck-free is longer than the 50,000
characters that Mermaid accepts by default.

xstate and json keep states, events, ids, targets and all plain data, such as
params, tags and a fixed context. Domains are under meta.domains, with
directions as 0 to 5, and context holds their first values. A plain XState
machine has no domains, so only a fixed context is shown.

Code is left out: a computed input, output or undeclared context is dropped, and
guards and actions appear by name, such as "turn(…)" for computed params, "move
S", "raise ready" or "and(atWall, not(carrying))". Functions with one name, or
none, are numbered: "unnamed", "unnamed 2". With --depth 0, an export that is
given this code behaves as the original.

A callee that is drawn in keeps its names for guards and actions, which may mean
other code in its caller. Its fields are listed, but not added to context. In
xstate and json a call stays an invoke if inner states could act otherwise, as
when the caller listens for events meanwhile, or the callee for events other
than LOOK.`,

  paths: `
The status is 1 if there is a fault, or a state or a transition that nothing
reaches. A fault comes with a path to it. A step names the class of views in
which it is taken, and leaves out the nodes that do not matter.`,

  inspect: `
The run starts once a viewer is ready, and waits whenever none is connected. A
viewer that joins late is first sent every running actor. The command ends with
the run, and has the status of "run". --max-steps counts from the run's
beginning. Your own machine reaches --start-at at the speed of the xstate
engine, and a built-in one faster.

A phase needs every input field; a direction is a name or a number. A module
runs as a phase if --input or --carrying is given. At a final state, the command
prints the phase's output and exits with 0. Nothing checks the phase's
assumptions, which "paths" prints. For a start with pebbles or a counter, use
the library's runPhase.

The server listens on 127.0.0.1, and refuses a foreign Origin or Host. Programs
on your machine send no origin, and are accepted: createWebSocketReceiver of
@statelyai/inspect can take the viewer's place.`,

  render: `
Without --step, a still shows the instance alone, which no algorithm needs to
admit. A run that fails can be drawn up to its last legal step. A list of steps
gives up to 26 panels, by default four to a row. A GIF stops at --step, and is
sampled evenly if it has more steps than --frames.

By default a hexagon's radius is 28 pixels, or less to keep the longer side
within 1,400 (720 for a GIF). No side may pass 10,000. Under a radius of 4
pixels, tiles merge into areas and demand is pale blue, which in grey is close
to supply. The --no- flags leave the frame as it is.

While a phase of your own calls another machine, a caption names both, as in
Mine/BuildLine. A phase with the name of a built-in one is shown whole. In PDF
and TikZ, a caption has 8 points at any width, and wraps. TikZ keeps accents and
Greek, and writes what TeX's default fonts lack as a code, such as [U+4E2D]. PDF
has more alphabets; what it lacks, such as Chinese, is a box, with a note. PNG
and GIF use a system font, and have no caption if there is none.`,

  ui: `
The server listens on 127.0.0.1, and answers only requests that name it as
localhost or by a loopback address. A module is bundled in memory. Beside the
workbench, the server gives out only that build, its source map with the text of
the bundled files, and word of each save. Anyone who can connect to your
loopback address can read these. Only the command line chooses the module. It
runs in the browser, so it cannot import Node's modules.`,

  sweep: `
A share of n is rounded down, and is at least 1. A sweep has at most a million
runs. If m is not below n, or n is too small for the family, there is a note and
no row. If the algorithm does not admit the instance, or the generator finds
none, the row is "skipped". An unsolved run gives status 1. An invalid instance,
or a machine or goal that throws or is refused, gives a "rejected" row and
status 2.

Resuming keeps the rows that are there. Rows are written in order, so runs that
finished behind a slower one are done again. The command stops if the output is
an unrelated file, another sweep, or this one rearranged or saved by a
spreadsheet.

It is another sweep if a flag other than --workers changes, or an instance file,
a module, or a file or package that it imports. The folder may move. A change
goes unnoticed in what a module reads by other means, such as readFileSync or
the environment, and in a native ES module or package that it imports by a
computed name.

A file may lack the record of the imports. Each time such a file is resumed,
its runs are done again first, and must end as before. It keeps its form: it
gains no exit or within_ columns, and keeps any m for bare shapes.`,

  merge: `
The result and the status are those of the unsharded command, without a
verification's seconds. Nothing is written, and the status is 2, if a shard is
missing, unfinished or given twice, or if the shards differ in their command,
inputs, release, modules or what those import. Paths are part of a command, so
write them alike for every shard.

A shard may lack the record of the imports. Such a shard merges, with a note
if others do; run its command again to check it against today's files. If it
lacks the counts of answers, they are left out. Missing within_ cells stay
empty.

Blank lines and a missing last newline do no harm. A shard that a spreadsheet
saved merges if only the quotes, the separator or the case of true and false
changed.`,

  report: `
Only solved runs that take a step count, with m > 0 unless the shape is bare. A
run in two files counts once. The report says what it left out, and whether a
sweep lacks rows. Stored instances form the family "files". Each size of team is
fitted apart. Too many curves are divided among several plots.

The CSV needs the columns algorithm, n, m, outcome and steps, in any order. It
may be UTF-8 or UTF-16, with commas, semicolons or tabs, titles above the
header, and numbers such as 1.607.670 or 1.6E+06. At anything else, such as a
row of totals or a legacy code page, the command names the line and stops. The
phases add up to steps; a column of your own is told from them by that, and left
out with a note.

A call such as Mine/BuildLine has a share of its own if all the family's rows
have the within_ cells. --json has these shares as phasesAndCallees, beside
phases.`,
};
