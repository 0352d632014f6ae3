"use client";
import { useEffect, useState } from "react";
import { sample } from "shapes-app";

export default function InBrowser({ fromServer }) {
  const [area, setArea] = useState();
  useEffect(() => setArea(sample()), []);
  return area ? <output>{`${fromServer},${area}`}</output> : null;
}
