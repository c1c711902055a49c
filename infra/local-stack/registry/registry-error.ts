/** Confluent's error codes. The first three digits are the HTTP status. */
const CODES = {
  unauthorized: 401,
  unknownPath: 404,
  subjectNotFound: 40401,
  versionNotFound: 40402,
  schemaNotFound: 40403,
  noSubjectLevel: 40408,
  incompatible: 409,
  invalidSchema: 42201,
  invalidVersion: 42202,
  invalidLevel: 42203,
  invalidSubject: 42208,
  storeFailed: 50001,
  loading: 503,
} as const;

export class RegistryError extends Error {
  readonly errorCode: number;
  readonly statusCode: number;

  constructor(kind: keyof typeof CODES, message: string, options?: ErrorOptions) {
    super(message, options);
    this.errorCode = CODES[kind];
    this.statusCode = Number(String(this.errorCode).slice(0, 3));
  }
}
