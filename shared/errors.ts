import * as z from "zod";

/** The one table from error codes to HTTP statuses. */
export const STATUS_OF_CODE = {
  BAD_REQUEST: 400,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  TOO_LARGE: 413,
  NO_API: 422,
  RATE_LIMITED: 429,
  INTERNAL: 500,
  UPSTREAM_ERROR: 502,
  BUSY: 503,
  TIMEOUT: 504,
} as const;

export type ErrorCode = keyof typeof STATUS_OF_CODE;

const errorDetailsSchema = z.looseObject({
  /** Things to try in its place: near versions, entry points, symbols or names. */
  suggestions: z.array(z.object({ label: z.string(), url: z.string() })).optional(),
  /** Seconds after which to try again. */
  retryAfter: z.number().optional(),
  /** The val may exist and open for its owner's token. */
  maybePrivate: z.boolean().optional(),
});
export type ErrorDetails = z.infer<typeof errorDetailsSchema>;

/** The body of every error that the JSON API gives. */
export const errorEnvelopeSchema = z.object({
  code: z.enum(Object.keys(STATUS_OF_CODE) as [ErrorCode, ...ErrorCode[]]),
  message: z.string(),
  details: errorDetailsSchema.optional(),
});
export type ErrorEnvelope = z.infer<typeof errorEnvelopeSchema>;

/** A failure whose message is fit to show to a visitor. */
export class TypeshelfError extends Error {
  /** Which row of the error table this is. */
  readonly code: ErrorCode;
  /** What to try in its place, or when to try again. */
  readonly details: ErrorDetails | undefined;

  /** Makes an error. Its `cause` is for logs and never reaches a visitor. */
  constructor(code: ErrorCode, message: string, details?: ErrorDetails, options?: ErrorOptions) {
    super(message, options);
    this.name = "TypeshelfError";
    this.code = code;
    this.details = details;
  }

  /** The error as the JSON API sends it. */
  toJSON(): ErrorEnvelope {
    return { code: this.code, message: this.message, ...(this.details && { details: this.details }) };
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is TypeshelfError {
  return error instanceof TypeshelfError && codes.includes(error.code);
}

/** Keeps the text of an unexpected error away from visitors. */
export function toTypeshelfError(error: unknown): TypeshelfError {
  if (error instanceof TypeshelfError) return error;
  return new TypeshelfError("INTERNAL", "Something went wrong on our side.", undefined, { cause: error });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
