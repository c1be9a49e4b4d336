import { addScaled, dot, norm, scaled } from '../linalg/vector';

/** A normal, split into its coordinates on the orthonormal basis and the part that lies outside their span. */
export interface SplitNormal {
  inside: Float64Array;
  outside: Float64Array;
}

/** A thin QR factorisation of the active constraints' normals, updated as they come and go. */
export class ActiveNormals {
  private readonly basis: Float64Array[] = [];
  /** Normal k on the basis; it has k + 1 entries. */
  private readonly columns: Float64Array[] = [];

  split(normal: Float64Array): SplitNormal {
    const inside = new Float64Array(this.basis.length);
    const outside = normal.slice();
    // Gram-Schmidt loses orthogonality when little is left, and a second pass restores it.
    for (let pass = 0; pass < 2; pass++) {
      for (let k = 0; k < this.basis.length; k++) {
        const part = dot(this.basis[k], outside);
        inside[k] += part;
        addScaled(outside, -part, this.basis[k]);
      }
      if (dot(outside, outside) > 0.01 * dot(normal, normal)) break;
    }
    return { inside, outside };
  }

  add({ inside, outside }: SplitNormal): void {
    const length = norm(outside);
    const column = new Float64Array(inside.length + 1);
    column.set(inside);
    column[inside.length] = length;
    this.columns.push(column);
    this.basis.push(scaled(outside, 1 / length));
  }

  remove(index: number): void {
    const { basis, columns } = this;
    columns.splice(index, 1);
    for (let k = index; k < columns.length; k++) {
      const length = Math.sqrt(columns[k][k] ** 2 + columns[k][k + 1] ** 2);
      const cos = columns[k][k] / length;
      const sin = columns[k][k + 1] / length;
      for (let later = k; later < columns.length; later++) {
        const column = columns[later];
        const upper = column[k];
        column[k] = cos * upper + sin * column[k + 1];
        column[k + 1] = cos * column[k + 1] - sin * upper;
      }
      const first = basis[k];
      const second = basis[k + 1];
      for (let j = 0; j < first.length; j++) {
        const upper = first[j];
        first[j] = cos * upper + sin * second[j];
        second[j] = cos * second[j] - sin * upper;
      }
    }
    basis.pop();
  }

  /** The combination of the normals that has these coordinates on the basis. */
  combinationFor(coordinates: Float64Array): Float64Array {
    const result = coordinates.slice();
    for (let k = result.length - 1; k >= 0; k--) {
      const column = this.columns[k];
      const value = (result[k] /= column[k]);
      for (let j = 0; j < k; j++) result[j] -= value * column[j];
    }
    return result;
  }

  /** The coordinates of the shortest vector whose products with the normals are `products`. */
  coordinatesFor(products: Float64Array): Float64Array {
    const result = products.slice();
    for (let k = 0; k < result.length; k++) {
      const column = this.columns[k];
      let value = result[k];
      for (let j = 0; j < k; j++) value -= column[j] * result[j];
      result[k] = value / column[k];
    }
    return result;
  }

  subtractFrom(point: Float64Array, coordinates: Float64Array): void {
    for (let k = 0; k < this.basis.length; k++) addScaled(point, -coordinates[k], this.basis[k]);
  }
}
