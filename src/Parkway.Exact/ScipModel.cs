using Google.OrTools.LinearSolver;
using Parkway.Model;
using Parkway.Support;

namespace Parkway.Exact;

/// <summary>Hands one program to SCIP.</summary>
internal static class ScipModel
{
    /// <summary>
    /// Ctrl-C is the caller's to handle, and a link that is nearly chosen must not pass for a cheaper one.
    /// </summary>
    private const string Settings = """
        misc/catchctrlc = FALSE
        numerics/feastol = 1e-9
        """;

    /// <summary>A solve forgets an interruption that came just before it, so interruptions are repeated.</summary>
    private static readonly TimeSpan InterruptPeriod = TimeSpan.FromMilliseconds(20);

    public static IntegerSolution Solve(IntegerProgram program, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        using Solver solver = Solver.CreateSolver("SCIP");
        Variable[] links = State(program, solver);
        return SolveUntil(solver, stop) switch
        {
            Solver.ResultStatus.INFEASIBLE => new(double.PositiveInfinity, null),
            Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE => Read(solver, links),
            _ => new(0, null),
        };
    }

    private static Variable[] State(IntegerProgram program, Solver solver)
    {
        Variable[] links = Array.ConvertAll(program.Costs, _ => solver.MakeBoolVar(""));
        Objective objective = solver.Objective();
        for (int link = 0; link < links.Length; link++)
        {
            objective.SetCoefficient(links[link], program.Costs[link]);
        }

        objective.SetMinimization();
        foreach (Demand demand in program.Demands)
        {
            Constraint row = solver.MakeConstraint(demand.Count, double.PositiveInfinity);
            for (int i = 0; i < demand.Links.Length; i++)
            {
                row.SetCoefficient(links[demand.Links[i]], demand.Factor(i));
            }
        }

        if (program.Known is int[] known)
        {
            var values = new double[links.Length];
            Array.ForEach(known, link => values[link] = 1);
            solver.SetHint(new(links), values);
        }

        return links;
    }

    private static Solver.ResultStatus SolveUntil(Solver solver, CancellationToken stop)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        solver.SetSolverSpecificParametersAsString(Settings);
        var status = Solver.ResultStatus.NOT_SOLVED;
        Task solving = Workers.StartThread(() => status = solver.Solve(parameters));
        while (!solving.Wait(InterruptPeriod, CancellationToken.None))
        {
            if (stop.IsCancellationRequested)
            {
                solver.InterruptSolve();
            }
        }

        return status;
    }

    private static IntegerSolution Read(Solver solver, Variable[] links)
    {
        int[] chosen = [.. Enumerable.Range(0, links.Length).Where(link => links[link].SolutionValue() > 0.5)];
        return new(solver.Objective().BestBound(), chosen);
    }
}
