/** A fault in the settings or the surroundings. Its message tells the operator what to do. */
export class SetupError extends Error {
  override name = 'SetupError';
}
