import { sample } from "shapes-app";
import InBrowser from "./in-browser.js";

export const dynamic = "force-dynamic";

export default function Page() {
  return <InBrowser fromServer={sample()} />;
}
