let compiled = 0;

/**
 * Evaluates the body of a function that may use the names in `scope`. The source is ours alone, and is made unique:
 * V8 would treat equal sources as one function, and then inline nothing that they call.
 */
export function compile<Result>(scope: Readonly<Record<string, unknown>>, body: string): Result {
  return new Function(...Object.keys(scope), `// ${++compiled}\n${body}`)(...Object.values(scope));
}
