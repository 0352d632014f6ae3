export class Animal {}
export class Dog extends Animal {}
export class Puppy extends Dog {}
export class Cat extends Animal {}
