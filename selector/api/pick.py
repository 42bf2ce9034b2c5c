"""A pick as editors and type checkers see it.

tools/write_signatures.py writes this file from the kinds' descriptions. Change those, and run it.
"""

from typing import TYPE_CHECKING

from selector.core import results

if TYPE_CHECKING:

    class Pick(results.Pick):
        """A part with its re-check. It has those of these attributes that its kind and its command give."""

        material: str | None
        """Material, by its grade where that is known."""
        wire_mm: float | None
        """Wire diameter d. In mm."""
        mean_dia_mm: float | None
        """Mean coil diameter D. In mm."""
        inner_dia_mm: float | None
        """Inner diameter Di. In mm."""
        outer_dia_mm: float | None
        """Outer diameter De. In mm."""
        coils: float | None
        """Active coils n."""
        leg_angle_deg: float | None
        """Angle of the free legs: 0° in line, 180° parallel. In °."""
        leg_length_mm: float | None
        """Length of each leg. In mm."""
        body_length_mm: float | None
        """Length of the coils, unloaded. In mm."""
        rate_nmm_per_deg: float | None
        """Torque per degree of wind. In N·mm/°."""
        max_angle_deg: float | None
        """The wind that it is rated for. In °."""
        max_torque_nmm: float | None
        """The torque that it is rated for. In N·mm."""
        max_torque_tolerance_nmm: float | None
        """The maker's tolerance of the rated torque, ±. In N·mm."""
        dynamic_torque_nmm: float | None
        """The torque that it is rated for in cyclic duty. In N·mm."""
        mandrel_mm: float | None
        """The mandrel or rod that the catalog lists. In mm."""
        sleeve_mm: float | None
        """The sleeve or bore that the catalog lists. In mm."""
        diameter_tolerance_mm: float | None
        """The maker's tolerance of the coil's diameter, ±. In mm."""
        hand: str | None
        """Direction of the winding: left or right."""
        mass_g: float | None
        """Mass of one piece. In g."""
        price: float | None
        """Price of one piece."""
        pack_quantity: float | None
        """Pieces in a pack."""
        currency: str | None
        """Currency of the price."""
        modulus_mpa: float | None
        """Young's modulus. In MPa."""
        tensile_mpa: float | None
        """Least tensile strength Rm. In MPa."""
        convention: str | None
        """The formula that its rate follows: en or us."""
        price_breaks: str | None
        """From how many pieces on each price of one piece holds: 1: 1.1; 50: 0.6."""
        price_group: str | None
        """The group by which a price list prices it."""
        in_stock: float | None
        """Pieces in stock."""
        availability: str | None
        """What the catalog says of its stock, where it gives no count."""
        lead_time_days: float | None
        """Days until delivery."""
        url: str | None
        """Its product page, if that is http or https."""
        cross_references: str | None
        """Other makers' numbers for it, separated by semicolons."""
        total_coils: float | None
        """All coils, those of the ends included."""
        ends: str | None
        """Type of ends or loops."""
        free_length_mm: float | None
        """Unloaded length L0. In mm."""
        rate_n_per_mm: float | None
        """Force per millimetre of travel. In N/mm."""
        max_force_n: float | None
        """The force that it is rated for. In N."""
        max_travel_mm: float | None
        """The travel that it is rated for. In mm."""
        min_length_mm: float | None
        """Length at the rated force. In mm."""
        solid_length_mm: float | None
        """Length Lc when pressed solid. In mm."""
        dynamic_length_mm: float | None
        """Length at the force that it is rated for in cyclic duty. In mm."""
        dynamic_travel_mm: float | None
        """The stroke that it is rated for in cyclic duty, up to that force. In mm."""
        max_force_tolerance_n: float | None
        """The maker's tolerance of the rated force, ±. In N."""
        free_length_tolerance_mm: float | None
        """The maker's tolerance of the free length, ±. In mm."""
        rate_tolerance_n_per_mm: float | None
        """The maker's tolerance of the rate, ±. In N/mm."""
        dynamic_force_n: float | None
        """The force that it is rated for in cyclic duty. In N."""
        dynamic_force_tolerance_n: float | None
        """The maker's tolerance of that force, ±. In N."""
        wire_section: str | None
        """The section of a wire that is not round, as a die spring's."""
        shear_modulus_mpa: float | None
        """Shear modulus G. In MPa."""
        max_length_mm: float | None
        """Length at the rated force. In mm."""
        initial_tension_n: float | None
        """Force F0 that holds the coils together. In N."""
        figure: str | None
        """The standard's figure that holds its sheet."""
        od_mm: float | None
        """Outer diameter Do of the tube. In mm."""
        wall_mm: float | None
        """Wall thickness t. In mm."""
        pressure_mpa: float | None
        """Operating pressure of its sheet. In MPa."""
        deflection_deg: float | None
        """The deflection that it is designed for. In °."""
        a_mm: float | None
        """The standard's dimension A. In mm."""
        b_mm: float | None
        """The standard's arm B. In mm."""
        c_mm: float | None
        """The standard's dimension C. In mm."""
        force_n: float | None
        """Force at the working point. In N."""
        allowable_mpa: float | None
        """The allowable stress at room temperature: its sheet's, or else our estimate or the one given. In MPa."""
        angle_deg: float | None
        """Wind α at the largest torque. In °."""
        torque_nmm: float | None
        """Torque M at that wind. In N·mm."""
        stress_mpa: float | None
        """Stress at the largest load, without a curvature factor. In MPa."""
        corrected_stress_mpa: float | None
        """The same, with the curvature factor. In MPa."""
        leg_position: str | None
        """A, B, C or D, or else the legs' angle."""
        preload_torque_nmm: float | None
        """Torque at the start of the travel. In N·mm."""
        installed_leg_angle_deg: float | None
        """Angle between the legs at the largest torque. In °."""
        preload_leg_angle_deg: float | None
        """The same at the start of the travel. In °."""
        wound_bore_mm: float | None
        """Inner diameter at the wind. In mm."""
        wound_length_mm: float | None
        """Length of the body at the wind. In mm."""
        recommended_mandrel_mm: float | None
        """The largest mandrel that leaves room for tolerances. In mm."""
        recommended_sleeve_mm: float | None
        """The smallest sleeve that leaves room for tolerances. In mm."""
        torque_tolerance_nmm: float | None
        """How far a delivered spring's torque may be off: the maker's figure, or DIN 2194's. In N·mm."""
        unwound_outer_dia_mm: float | None
        """Outer diameter where the load opens the coils. In mm."""
        arm_force_n: float | None
        """The force at the arm that was given. In N."""
        assembled_rate_nmm_per_deg: float | None
        """The rate with the legs bending at their arms. In N·mm/°."""
        assembled_max_angle_deg: float | None
        """The wind that its rating allows, with the legs bending at their arms. In °."""
        torque_range_nmm: list[float] | None
        """The least and the most torque: as delivered, hot, and over the assembly's range. In N·mm."""
        peak_torque_nmm: float | None
        """Nominal torque at the worst corner of the duty's ranges. In N·mm."""
        peak_angle_deg: float | None
        """Wind at that corner. In °."""
        stop_torque_nmm: float | None
        """Nominal torque at the stop. In N·mm."""
        stop_angle_deg: float | None
        """Wind at the stop. In °."""
        energy_j: float | None
        """The work from the start of the travel to its end. In J."""
        fatigue_safety: float | None
        """In cyclic duty: what both loads could be multiplied by, for the coils to last."""
        fatigue_low_mpa: float | None
        """The lower stress that this rests on. In MPa."""
        fatigue_high_mpa: float | None
        """The upper stress that this rests on. In MPa."""
        life_cycles: float | None
        """Cycles that it lasts at least, from its preload or from no load. 10,000 means static duty only."""
        springs: int
        """How many such springs share the duty. The other figures are those of one."""
        hand_force_n: float | None
        """Force at the handle that starts the lid moving. In N."""
        peak_hand_force_n: float | None
        """The largest force at the handle, over the whole opening. In N."""
        balance_angle_deg: float | None
        """The opening at which the lid holds itself. In °."""
        rising_angle_deg: float | None
        """With friction: the opening from which it rises by itself. In °."""
        stays_put_deg: list[list[float]]
        """With friction: the ranges of the opening in which the lid stays where it is put. In °."""
        needed_angle_deg: float | None
        """The least wind that keeps to the hand force asked for. In °."""
        closing_force_n: float | None
        """The largest force that it takes to pull the lid shut. In N."""
        falling_force_n: float | None
        """The force at the handle with which the fully open lid falls, or 0. In N."""
        length_mm: float | None
        """Length L at the largest force. In mm."""
        resilience_mpa: float | None
        """Stored energy for each volume of wire. In MPa."""
        wire_volume_mm3: float | None
        """Volume of the wire. In mm³."""
        travel_mm: float | None
        """Travel s from the free length to the largest force. In mm."""
        preload_length_mm: float | None
        """Length at the start of the travel. In mm."""
        preload_force_n: float | None
        """Force at the start of the travel. In N."""
        solid_stress_mpa: float | None
        """Stress when pressed solid. In MPa."""
        solid_force_n: float | None
        """Force when pressed solid. In N."""
        pitch_mm: float | None
        """Pitch of the unloaded coil. In mm."""
        shortest_length_mm: float | None
        """The solid length, and the gaps that must stay open. In mm."""
        diameter_growth_mm: float | None
        """How much the outer diameter grows when pressed solid. In mm."""
        model: str | None
        """The end-coil model that was used."""
        model_rate_n_per_mm: float | None
        """A stock part's rate at the working point, by that model. In N/mm."""
        corrected_force_n: float | None
        """The force if the end coils flex as Paredes measured. In N."""
        preset: bool
        """Of a spring that is made to order: whether it has to be preset."""
        needs_guide: bool
        """With no load asked for: whether it would buckle before its allowed travel."""
        natural_frequency_hz: float | None
        """First surge frequency between two seats. In Hz."""
        force_tolerance_n: float | None
        """How far a delivered spring's force may be off: the maker's figure, or EN 15800's. In N."""
        force_range_n: list[float] | None
        """The least and the most force: as delivered, hot, and over the assembly's range. In N."""
        peak_force_n: float | None
        """Nominal force at the worst corner of the duty's ranges. In N."""
        peak_travel_mm: float | None
        """Travel at that corner. In mm."""
        stop_force_n: float | None
        """Nominal force at the stop. In N."""
        stop_travel_mm: float | None
        """Travel to the stop. In mm."""
        hook_bending_mpa: float | None
        """Bending stress in the hook. In MPa."""
        hook_torsion_mpa: float | None
        """Torsion stress in the bend from body to hook. In MPa."""
        bend_radius_mm: float | None
        """Mean radius r2 of that bend, where it is known. In mm."""
        initial_stress_mpa: float | None
        """The stress that the initial tension takes. In MPa."""
        loop_length_mm: float | None
        """Length of each loop, from the body to its inside. In mm."""
        hook_fatigue_safety: float | None
        """In cyclic duty: the lesser of the next two."""
        hook_bending_safety: float | None
        """What both loads could be multiplied by, for the hook to last in bending."""
        hook_torsion_safety: float | None
        """The same, in torsion at its bend."""
        hook_least_force_n: float | None
        """The least force on the hooks: the preload, or none where the coils close. In N."""
        based_on_derived: list[str]
        """The figures that rest on rows which the equations rebuilt."""
        ovality_percent: float | None
        """How far the section is from round. In %."""
        arbor_mm: float | None
        """Diameter of the arbor. In mm."""
        accuracy_mm: float | None
        """How far the coil may come out from the diameter asked for. In mm."""
        compression_mm: float | None
        """How far the coil is compressed. In mm."""
        extension_mm: float | None
        """How far the coil is extended. In mm."""
        damage: float | None
        """The share of the fatigue life that is used."""
        utilisation: float | None
        """The largest share of a strength limit that the duty uses: 0.9 is 90 %."""
        governing: str | None
        """The name of the check that has this share."""
        static_safety: float | None
        """The least of limit ÷ value, over the limits on static strength and buckling."""
        stock: bool
        """Whether it is a catalog's part, not made to order."""
        designation: str | None
        """A name that show, check, similar and cad read back as this very part. None if it is not all known."""
        sheet: str | None
        """The file or worksheet that lists it."""
        line: int | None
        """Its line there."""
        match: str
        """In a look-up: exact, cross-reference, prefix, size or close."""
        twin: str | None
        """In a look-up: the number of its mirror image."""
        attributes: dict[str, str]
        """In a look-up: the sheet's other columns."""
        source_lines: dict[str, int]
        """In a look-up: the line of each value that its family shares."""
        concern: str | None
        """In a word, why it warns or fails: its most serious check."""
        quantity: int
        """The pieces that an order comes to, in whole packs."""
        quantity_asked: int
        """In a quotation: the pieces that were asked for."""
        asked_for: str | None
        """In a quotation: the customer's number, if it is not the part's own."""
        unit_price: float | None
        """Price of one piece in that order."""
        total_price: float | None
        """Price of that order."""
        drop_in: bool
        """Whether a substitute is known to be as good in every respect."""
        reason: str
        """Of an alternative: lightest, cheapest, smallest, most reserve, made to order or near in stock."""

else:
    Pick = results.Pick
