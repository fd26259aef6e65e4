/** What the server adds to the Language Server Protocol. */

export interface DocumentStatus {
  uri: string;
  recognised: boolean;
  busy: boolean;
  errors: number;
  warnings: number;
}
