/**
 * Says why an edit is not made. The message names places by number and holds none of the file's words,
 * because editors turn parts of a notification into links.
 */
export class Refusal extends Error {}

/** The edit itself is sound, but detection or the descriptor would not read its result as it is meant. */
export class UnsteadyLayout extends Refusal {
  /**
   * @param reason A clause that says what stands in the way.
   * @param blocks The places of the edited blocks in the document.
   */
  constructor(
    readonly reason: string,
    readonly blocks: readonly number[],
    readonly isDetected: boolean,
  ) {
    const remedy = isDetected ? ' With a descriptor, the layout would stay as it is.' : '';
    super(`Nothing was changed, because ${reason}.${remedy}`);
  }
}

/** What `attempt` gives, unless it is refused. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
