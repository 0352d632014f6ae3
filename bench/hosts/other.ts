// The entry of a second bundle, in which the package's name leads to the build to compare with.
import * as main from "singledispatch";
import * as decorators from "singledispatch/decorators";
import * as mini from "singledispatch/mini";

Object.assign(globalThis, { other: { ...main, ...decorators }, otherMini: mini });
