/** Bad usage, or input that cannot be used at all: the message is printed alone and the exit code is 2. */
export class UsageError extends Error {}

/** A failure that its message explains in full, such as a server that is down: no stack trace, exit code 1. */
export class OperationError extends Error {}

/** A server cannot do its part just now. Services wait and try again; commands do so for a while. */
export class UnavailableError extends OperationError {}

/** An optional package may have been left out of the installation. Any other error is returned as it is. */
export function explainMissingPackage(error: unknown): unknown {
  const name = error instanceof Error && /^Cannot find package '(.+?)'/.exec(error.message)?.[1];
  return name
    ? new OperationError(`This needs the package ${name}. Install it beside Taxiway: npm install ${name}`)
    : error;
}
