import { expect } from "chai";
import { here, reportOf } from "./support.mjs";

describe("values from MobX, Mongoose, Comlink and two copies of the AWS SDK", () => {
  it("get the handler that a hand-written ladder gives them, cold and hot", () => {
    expect(reportOf(process.execPath, "real-values.cjs", here)).to.deep.equal({
      isTwoCopies: true,
      ladder: [
        "fallback",
        "Iterator",
        "fallback",
        "Thenable",
        "Thenable",
        "NoSuchKey",
        "NoSuchKey",
        "NoSuchBucket",
        "Error",
      ],
      differing: [],
    });
  });
});
