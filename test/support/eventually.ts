/** Tries `check` until it stops throwing, and returns its result. For what has no event to wait on. */
export async function eventually(check, timeout = 60_000) {
  for (const deadline = Date.now() + timeout; ;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
  }
}
