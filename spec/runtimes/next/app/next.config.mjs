export default { output: "standalone", outputFileTracingRoot: process.cwd() };
