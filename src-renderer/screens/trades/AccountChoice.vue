<script setup lang="ts">
import { computed } from 'vue';
import { money } from '@main/presentation/trades/money';
import { accountLabel, accountsInUse, chooseAccounts, worthOfAccount } from '@main/shared/holdings/accounts';
import type { Account } from '@main/shared/settings/holdings';
import CheckField from '../../components/CheckField.vue';
import { useProject } from '../../stores/project';

const store = useProject();
const holdings = computed(() => store.settings.holdings);
const used = computed(() => accountsInUse(holdings.value));

function use(account: Account, isUsed: boolean): void {
  const { accounts } = holdings.value;
  const chosen = accounts.filter((own) => (own === account ? isUsed : used.value.includes(own)));
  const names = chosen.length < accounts.length ? chosen.map(({ names: [name] }) => name) : undefined;
  store.edit((draft) => chooseAccounts(draft.holdings, names));
}
</script>

<template>
  <section v-if="holdings.accounts.length > 1" aria-label="Accounts">
    <h2>Accounts to rebalance</h2>
    <CheckField
      v-for="account in holdings.accounts"
      :key="account.names[0]"
      :label="`${accountLabel(account)}: ${money(worthOfAccount(account, holdings.prices), holdings.currency, 0)}`"
      :value="used.includes(account)"
      :disabled="used.length === 1 && used[0] === account"
      @commit="use(account, $event)"
    />
  </section>
</template>
