import { solveLinearProgram } from "@bp/lp";

export async function works(): Promise<boolean> {
  // An integer variable calls for HiGHS.
  const solution = await solveLinearProgram({
    sense: "maximize",
    variables: [{ cost: 5, isInteger: true }],
    constraints: [{ variables: [0], coefficients: [3], upper: 10 }],
  });
  return solution.status === "optimal" && solution.objective === 15;
}
