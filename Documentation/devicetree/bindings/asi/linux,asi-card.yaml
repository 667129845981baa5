# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/asi/linux,asi-card.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Open AS-Interface master card on SPI

# A maintainer must be named here before this binding is submitted to the kernel.
maintainers: []

description:
  An AS-i master for one or two lines, as specified in Documentation/driver-api/card.rst.
  The driver reads the version, the number of lines and the capabilities from the card,
  so they need no properties.

properties:
  compatible:
    const: linux,asi-card

  reg:
    maxItems: 1

  interrupts:
    description: The card signals each new report with a falling edge.
    maxItems: 1

required:
  - compatible
  - reg
  - interrupts

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        asi@0 {
            compatible = "linux,asi-card";
            reg = <0>;
            spi-max-frequency = <20000000>;
            interrupt-parent = <&gpio>;
            interrupts = <25 IRQ_TYPE_EDGE_FALLING>;
        };
    };
