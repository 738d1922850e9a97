"""Solves the model that cp-sat.ts describes on standard input with OR-Tools CP-SAT, and prints the answer as JSON."""

import json
import sys

from ortools.sat.python import cp_model


def assignment_form(model, task, bin_count):
    """A Boolean for each piece and bin that it may enter. Returns how to read a piece's bin."""
    bins = range(task["hintBins"])
    inside = [{b: model.NewBoolVar("") for b in choices} for choices in task["choices"]]
    is_open = [model.NewBoolVar("") for _ in bins]
    model.Add(bin_count == sum(is_open))
    for row, hinted in zip(inside, task["hint"]):
        model.AddExactlyOne(row.values())
        for b, literal in row.items():
            model.AddHint(literal, b == hinted)
    for b in bins:
        model.AddHint(is_open[b], True)
        if b > 0:
            model.AddImplication(is_open[b], is_open[b - 1])
        here = {piece: row[b] for piece, row in enumerate(inside) if b in row}
        for capacity, sizes in task["resources"]:
            load = cp_model.LinearExpr.WeightedSum(list(here.values()), [sizes[piece] for piece in here])
            model.Add(load <= capacity * is_open[b])
        for clique in task["cliques"]:
            model.AddAtMostOne([here[piece] for piece in clique if piece in here] + [is_open[b].Not()])
    return lambda solver, piece: next(b for b, literal in inside[piece].items() if solver.Value(literal))


def scheduling_form(model, task, bin_count):
    """An integer for each piece, as the start of a unit task. It stays small where the Booleans would be millions."""
    bin_of = [model.NewIntVarFromDomain(cp_model.Domain.FromValues(choices), "") for choices in task["choices"]]
    slots = [model.NewFixedSizeIntervalVar(start, 1, "") for start in bin_of]
    for capacity, sizes in task["resources"]:
        model.AddCumulative(slots, sizes, capacity)
    for clique in task["cliques"]:
        model.AddAllDifferent([bin_of[piece] for piece in clique])
    for variable, hinted in zip(bin_of, task["hint"]):
        model.AddHint(variable, hinted)
        model.Add(bin_count > variable)
    return lambda solver, piece: solver.Value(bin_of[piece])


def main():
    task = json.load(sys.stdin)
    model = cp_model.CpModel()
    bin_count = model.NewIntVar(task["bound"], task["hintBins"], "")
    model.AddHint(bin_count, task["hintBins"])
    model.Minimize(bin_count)
    read_bin = (assignment_form if task["form"] == "assignment" else scheduling_form)(model, task, bin_count)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = task["seconds"]
    solver.parameters.num_search_workers = task["threads"]
    has_answer = solver.Solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    bin_of = [read_bin(solver, piece) for piece in range(len(task["hint"]))] if has_answer else task["hint"]
    bound = max(task["bound"], round(solver.BestObjectiveBound()))
    json.dump({"binOf": bin_of, "bound": bound, "seconds": solver.WallTime()}, sys.stdout)


main()
