// Two peers ship no types.
declare module "genfun";
declare module "typed-function";
