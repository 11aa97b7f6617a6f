import { defineQuestion } from "../../lookup/question.ts";
import { readFields } from "../../lookup/questions/read-fields.ts";
import { traits } from "./traits.ts";

export default defineQuestion({ ...readFields, traits, defaults: { "2-fields": [1, 4, 16], "8-fields": [1, 4] } });
