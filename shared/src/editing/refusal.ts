/**
 * Says why an edit is not made. The message names places by number and holds none of the file's words,
 * because editors turn parts of a notification into links.
 */
export class Refusal extends Error {}
