<script setup lang="ts">
/** `quaternary` is for a button without a border, and `attrType` is the element's own type. */
withDefaults(
  defineProps<{
    size?: 'tiny' | 'small' | 'medium' | 'large';
    type?: 'default' | 'primary';
    quaternary?: boolean;
    attrType?: 'button' | 'submit';
  }>(),
  { size: 'medium', type: 'default', attrType: 'button' },
);
</script>

<template>
  <button
    :type="attrType"
    class="app-button"
    :class="[`size-${size}`, { primary: type === 'primary', quaternary }]"
  >
    <slot />
  </button>
</template>

<style scoped>
.app-button {
  display: inline-flex;
  height: 34px;
  flex-shrink: 0;
  align-items: center;
  justify-content: center;
  padding: 0 14px;
  border: 1px solid var(--control);
  border-radius: 5px;
  background: none;
  font-size: 13px;
  font-weight: 400;
  white-space: nowrap;
  cursor: pointer;
}

.size-tiny {
  height: 24px;
  padding: 0 6px;
  font-size: 12px;
}

.size-small {
  height: 28px;
  padding: 0 10px;
}

.size-large {
  height: 40px;
  padding: 0 18px;
  font-size: 15px;
}

.quaternary {
  border-color: transparent;
}

.app-button:hover:enabled {
  background: var(--accent-wash);
}

.primary,
.primary:hover:enabled {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--surface);
}

.primary:hover:enabled {
  filter: brightness(1.12);
}

.app-button:disabled {
  cursor: not-allowed;
  opacity: 0.45;
}
</style>
