import { run } from "../../run.mjs";

export default function handler(_request, response) {
  response.json(run());
}
