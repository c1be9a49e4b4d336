/** Remembers the last result of a costly step, for as long as its inputs are identical. Failures are not remembered. */
export class LastResult<Value> {
  private last?: { inputs: readonly unknown[]; value: Value };

  async get(inputs: readonly unknown[], compute: () => Value | Promise<Value>): Promise<Value> {
    const { last } = this;
    if (last?.inputs.length === inputs.length && last.inputs.every((input, index) => input === inputs[index]))
      return last.value;
    const value = await compute();
    this.last = { inputs, value };
    return value;
  }
}
