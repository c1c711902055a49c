export function startTimeOf(pid: number): string | undefined;
export function startTimeFromPs(pid: number): string | undefined;
