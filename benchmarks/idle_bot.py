"""The yardstick: a plain discord.py bot, whose one command does nothing but answer."""

import os

import discord

client = discord.Client(intents=discord.Intents(guilds=True), max_messages=None)
tree = discord.app_commands.CommandTree(client)


@tree.command()
async def nothing(interaction: discord.Interaction) -> None:
    await interaction.response.send_message("Done")


@client.event
async def setup_hook() -> None:
    await tree.sync()


if __name__ == "__main__":
    client.run(os.environ["DISCORD_TOKEN"], log_handler=None)
