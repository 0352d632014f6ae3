<script setup>
import { sample } from "shapes-app";
import { singledispatch } from "singledispatch";
import { Iterable } from "singledispatch/protocols";

const show = singledispatch(() => "other")
  .register(Date, () => "date")
  .register(Iterable, () => "iterable");
const describe = () =>
  [new Date(), new Set(), 1]
    .map((value) => show(value))
    .concat(sample())
    .join();
const inBrowser = ref();
onMounted(() => (inBrowser.value = describe()));
</script>

<template>
  <p>{{ describe() }}</p>
  <output v-if="inBrowser">{{ inBrowser }}</output>
</template>
