// `npm run build`, which also checks the types.
import { buildWithTypes } from "./steps/dist.js";

await buildWithTypes();
