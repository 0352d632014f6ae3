// Serves a controller on localhost, and prints how each of its routes answers.
import "reflect-metadata";
import { Body, Controller, Module, Post, UseGuards } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { tagged } from "singledispatch";
import { overload, singledispatchmethod } from "singledispatch/decorators";

const deny = { canActivate: () => false };

@Controller()
class Routes {
  @Post("guarded") @singledispatchmethod @UseGuards(deny) guarded(@Body() _body: unknown) {}
  @singledispatchmethod @UseGuards(deny) @Post("innermost") innermost(@Body() _body: unknown) {}

  @overload("open", tagged("kind", "ping")) ping() {
    return "pong";
  }
  @singledispatchmethod @Post("open") open(@Body() _body: unknown) {
    return "unknown";
  }
}

@Module({ controllers: [Routes] })
class App {}

const app = await NestFactory.create(App, { logger: false });
await app.listen(0, "127.0.0.1");
const answers: Record<string, unknown> = {};
for (const route of ["guarded", "innermost", "open"]) {
  const response = await fetch(`${await app.getUrl()}/${route}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: '{ "kind": "ping" }',
  });
  answers[route] = response.ok ? await response.text() : response.status;
}
await app.close();
console.log(JSON.stringify(answers));
