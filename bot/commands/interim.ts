export async function declineOpenExercise(..._: unknown[]): Promise<void> {}
export async function openRehearsal(..._: unknown[]): Promise<void> {}
