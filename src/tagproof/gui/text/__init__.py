"""The running text: its layout, its painting and its scrolling."""
