/**
 * Says why an edit is not made. The message names places by number and holds none of the file's words,
 * because editors turn parts of a notification into links.
 */
export class Refusal extends Error {}

/** Detection would read the edited text otherwise. A descriptor would hold the layout in place. */
export class UnsteadyLayout extends Refusal {
  /** @param misreading A clause that says what would be read otherwise. */
  constructor(readonly misreading: string) {
    super(`Nothing was changed, because ${misreading}. With a descriptor, the layout would stay as it is.`);
  }
}
