/** Bad usage, or input that cannot be used at all: the message is printed alone and the exit code is 2. */
export class UsageError extends Error {}

/** A failure that its message explains in full, such as a server that is down: no stack trace, exit code 1. */
export class OperationError extends Error {}

/** A server cannot do its part just now. Services wait and try again; commands do so for a while. */
export class UnavailableError extends OperationError {}
