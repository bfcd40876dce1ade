// The transport alone: jobs and results are JSON that core makes and checks.
export { serve, type ServeOptions } from "./serve.ts";
export { submit, type QueuedJob, type SubmitOptions } from "./submit.ts";
