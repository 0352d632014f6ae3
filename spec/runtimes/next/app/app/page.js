"use client";
import { useEffect, useState } from "react";
import { run } from "../run.mjs";

export default function Page() {
  const [report, setReport] = useState();
  useEffect(() => setReport(run()), []);
  return report ? <output>{JSON.stringify(report)}</output> : null;
}
