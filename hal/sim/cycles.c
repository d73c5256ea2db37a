/* A simulated module's pins: turns their edges into bus cycles, and checks the timing of each. */
#include "hal/sim/sim.h"

/* One kind of bus, with the least times of its datasheet in ns. */
struct rules {
	uint32_t address_pins;
	unsigned address_setup, address_hold, write_pulse, read_pulse, data_setup, data_hold, access, output_hold,
		cycle;
};

static const struct rules t6963c = { PIN(CD), 100, 10, 80, 80, 80, 40, 150, 50, 0 };
static const struct rules type_68 = { PIN(A0) | PIN(RW) | SELECT_PINS, 20, 10, 80, 100, 80, 10, 90, 60, 1000 };
static const struct rules type_68_strobes = { PIN(A0) | PIN(RW), 20, 10, 80, 100, 80, 10, 90, 60, 1000 };
static const struct rules type_80 = { PIN(A0) | SELECT_PINS, 20, 10, 200, 200, 80, 10, 90, 60, 1000 };

enum { T6963C_RESET_NS = 2500 }; /* 5 clocks at 2 MHz */

/* A bit for each chip that is being written, or read. */
struct strobes {
	unsigned write, read;
};

static const struct rules *rules_of(const struct sim *sim)
{
	if (sim->module.controller == CONTROLLER_T6963C)
		return &t6963c;
	if (!(sim->levels & PIN(RESET)))
		return &type_80;
	return sim->module.strobe_per_chip ? &type_68_strobes : &type_68;
}

static struct strobes decode(const struct sim *sim, uint32_t levels)
{
	const struct rules *rules = rules_of(sim);
	const unsigned fitted = (1U << module_chip_count(&sim->module)) - 1, high = levels >> PIN_CS1 & fitted;
	unsigned chips = rules == &type_68_strobes ? high : fitted & ~high;

	if (rules == &t6963c)
		chips = (levels & (PIN(CE) | PIN(RESET))) == PIN(RESET);
	if (rules == &t6963c || rules == &type_80)
		return (struct strobes){ levels & PIN(WR) ? 0 : chips, levels & PIN(RD) ? 0 : chips };
	if (rules == &type_68 && !(levels & PIN(E)))
		chips = 0;
	return levels & PIN(RW) ? (struct strobes){ 0, chips } : (struct strobes){ chips, 0 };
}

static void require(struct sim *sim, uint64_t since, unsigned least_ns, const char *what)
{
	if (sim->now - since < least_ns)
		sim_breach(sim, "%s of %u ns, where the least is %u", what, (unsigned)(sim->now - since), least_ns);
}

static void begin_cycle(struct sim *sim, struct strobes strobes)
{
	const struct rules *rules = rules_of(sim);

	require(sim, sim->address_changed_at, rules->address_setup, "an address setup time");
	if (strobes.read && (strobes.write || (strobes.read & (strobes.read - 1))))
		sim_breach(sim, "a read together with a write, or of two chips at once");
	sim->strobe_begun_at = sim->now;
	sim->counts.reads += strobes.read != 0;
	if (rules == &t6963c && strobes.read)
		sim->read_byte = t6963c_model_read(sim, sim->levels & PIN(CD));
	for (int i = 0; i < module_chip_count(&sim->module); i++) {
		struct sed1520_model *chip = &sim->sed1520[i];

		if (!((strobes.read | strobes.write) >> i & 1))
			continue;
		require(sim, chip->cycle_begun_at, rules->cycle, "a cycle time");
		chip->cycle_begun_at = sim->now;
		if (strobes.read)
			sim->read_byte = sed1520_model_read(chip, sim->levels & PIN(A0));
	}
}

static void take_write(struct sim *sim, unsigned chips, uint32_t levels)
{
	const uint8_t byte = (uint8_t)(levels & ~sim->stuck_low);

	require(sim, sim->data_changed_at, rules_of(sim)->data_setup, "a data setup time");
	if ((sim->driven & DATA_PINS) != DATA_PINS || !(levels & PIN(DIR)))
		sim_breach(sim, "a write while the board does not drive DB0-7");
	if (sim->counts.writes++ == 0)
		sim->counts.first_write_ns = sim->now;
	sim->counts.last_write_ns = sim->now;
	if (sim->writes_to_drop > 0) {
		sim->writes_to_drop--;
		return;
	}
	if (sim->module.controller == CONTROLLER_T6963C)
		t6963c_model_write(sim, levels & PIN(CD), byte);
	for (int i = 0; i < module_chip_count(&sim->module); i++)
		if (chips >> i & 1)
			sed1520_model_write(sim, &sim->sed1520[i], levels & PIN(A0), byte);
}

static void end_cycle(struct sim *sim, struct strobes strobes, uint32_t levels)
{
	const struct rules *rules = rules_of(sim);

	require(sim, sim->strobe_begun_at, strobes.read ? rules->read_pulse : rules->write_pulse, "a strobe");
	sim->strobe_ended_at = sim->now;
	sim->last_was_read = strobes.read;
	if (strobes.write)
		take_write(sim, strobes.write, levels);
}

static void follow_reset(struct sim *sim)
{
	for (int i = 0; i < module_chip_count(&sim->module); i++)
		sed1520_model_reset(&sim->sed1520[i]);
	if (sim->module.controller != CONTROLLER_T6963C)
		return;
	if (sim->levels & PIN(RESET))
		require(sim, sim->reset_begun_at, T6963C_RESET_NS, "a reset pulse");
	sim->reset_begun_at = sim->now;
	t6963c_model_reset(&sim->t6963c);
}

/* A change in the call that ends a strobe may come before the edge, so it counts as during it. */
static void check_holds(struct sim *sim, uint32_t changed, struct strobes before)
{
	const struct rules *rules = rules_of(sim);

	if (changed & rules->address_pins) {
		require(sim, before.read || before.write ? sim->now : sim->strobe_ended_at, rules->address_hold,
			"an address hold time");
		sim->address_changed_at = sim->now;
	}
	if (changed & DATA_PINS) {
		require(sim, sim->strobe_ended_at, sim->last_was_read ? rules->output_hold : rules->data_hold,
			sim->last_was_read ? "a bus release time" : "a data hold time");
		sim->data_changed_at = sim->now;
	}
}

void sim_drive(struct sim *sim, uint32_t pins, bool output, uint32_t levels, uint64_t now)
{
	const uint32_t old_levels = sim->levels, old_driven = sim->driven;

	sim->now = now;
	sim->counts.calls++;
	sim->driven = output ? old_driven | pins : old_driven & ~pins;
	sim->levels = (old_levels & ~pins) | ((output ? levels : sim->straps) & pins);

	const uint32_t changed = (sim->levels ^ old_levels) | ((sim->driven ^ old_driven) & DATA_PINS);
	const struct strobes before = decode(sim, old_levels), after = decode(sim, sim->levels);
	const bool edge = before.read != after.read || before.write != after.write;

	sim->counts.clock_edges += (changed & PIN(CL)) != 0;
	if (sim->unplugged)
		return;
	if (changed & PIN(RESET))
		follow_reset(sim);
	check_holds(sim, changed, before);
	if (edge && (before.read || before.write))
		end_cycle(sim, before, old_levels);
	if (edge && (after.read || after.write))
		begin_cycle(sim, after);
	if ((sim->driven & DATA_PINS) && (after.read || !(sim->levels & PIN(DIR))))
		sim_breach(sim, "the board and the module or its level shifter both drive DB0-7");
}

uint32_t sim_sample(struct sim *sim, uint64_t now)
{
	sim->now = now;
	sim->counts.calls++;
	if (sim->unplugged || !decode(sim, sim->levels).read)
		return sim->levels;
	require(sim, sim->strobe_begun_at, rules_of(sim)->access, "an access time");
	if (sim->driven & sim->levels & PIN(DIR))
		sim_breach(sim, "a read while the level shifter faces the module");
	return (sim->levels & ~DATA_PINS) | (sim->read_byte & ~sim->stuck_low);
}

void sim_release(struct sim *sim, uint32_t pins)
{
	sim->driven &= ~pins;
	sim->levels = (sim->levels & ~pins) | (sim->straps & pins);
}
